// UAX #29 defines an extended grapheme cluster by a regular expression (table 1b):
//
//   cluster    = CR LF | Control | Prepend* core postcore*
//   core       = hangul | RI RI | pictograph (Extend* ZWJ pictograph)* | [^Control CR LF]
//   hangul     = L* (V+ | LV V* | LVT) T* | L+ | T+
//   postcore   = [Extend ZWJ SpacingMark]
//
// It means the longest match, but \X must not give a part back when what follows it fails. An
// atomic group would ensure that, with copies of the whole rest at each choice. It is much cheaper
// to make the choices start with different characters, and to let each repeat end only where it
// cannot go on. Most clusters then cost one look-ahead, of one character.
#include "syntax/grapheme_cluster.hpp"

#include <initializer_list>
#include <string>
#include <utility>

#include "unicode/properties.hpp"

namespace kleene::detail {
namespace {

Ast all_of(std::initializer_list<Ast> parts) { return Ast::concatenation(parts); }
Ast one_of(std::initializer_list<Ast> branches) { return Ast::alternation(branches); }
Ast one(const CharSet& set) { return Ast::letters(set); }
Ast not_before(Ast ahead) { return Ast::look_around(std::move(ahead), Direction::forward, true); }

// The possessive repeat: it takes every `part` that is there.
Ast every(const Ast& part) { return all_of({Ast::repeat(part, zero_or_more), not_before(part)}); }

class ClusterBuilder {
 public:
  explicit ClusterBuilder(const CharSet& characters) : characters_(&characters) {}

  [[nodiscard]] Ast cluster() const {
    const CharSet cr = kind("CR");
    const CharSet lf = kind("LF");
    const CharSet prepend = kind("Prepend");
    const CharSet postcore = kind("Extend") | kind("ZWJ") | kind("SpacingMark");
    const CharSet joinable = *characters_ - (cr | lf | kind("Control"));
    return one_of({
        all_of({one(cr), one_of({one(lf), not_before(one(lf))})}),
        one(lf | kind("Control")),
        all_of({Ast::repeat(one(prepend), zero_or_more), core(joinable - prepend),
                every(one(postcore))}),
        all_of({Ast::repeat(one(prepend), one_or_more), not_before(one(joinable))}),
    });
  }

 private:
  // The characters with this value of Grapheme_Cluster_Break.
  [[nodiscard]] CharSet kind(const std::string& value) const {
    return property_class("gcb=" + value) & *characters_;
  }

  // The longest core that starts with one of `starts`.
  [[nodiscard]] Ast core(const CharSet& starts) const {
    const CharSet jamo = kind("L") | kind("V") | kind("T") | kind("LV") | kind("LVT");
    const CharSet indicator = kind("RI");
    const CharSet pictograph = property_class("Extended_Pictographic") & *characters_;
    const Ast joined =
        all_of({Ast::repeat(one(kind("Extend")), zero_or_more), one(kind("ZWJ")), one(pictograph)});
    return one_of({
        hangul(),
        all_of({one(indicator), one_of({one(indicator), not_before(one(indicator))})}),
        all_of({one(pictograph), every(joined)}),
        one(starts - (jamo | indicator | pictograph)),
    });
  }

  // The longest syllable: leading consonants (L), vowels (V) and trailing consonants (T).
  [[nodiscard]] Ast hangul() const {
    const CharSet leading = kind("L");
    const CharSet open = kind("V") | kind("LV");  // more vowels may follow these
    const CharSet closed = kind("LVT");
    const Ast trailing = one(kind("T"));
    const Ast middle = one_of({all_of({one(open), every(one(kind("V")))}), one(closed)});
    return one_of({
        all_of({Ast::repeat(one(leading), zero_or_more), middle, every(trailing)}),
        all_of({Ast::repeat(one(leading), one_or_more), not_before(one(leading | open | closed))}),
        all_of({trailing, every(trailing)}),
    });
  }

  const CharSet* characters_;
};

}  // namespace

Ast grapheme_cluster(const CharSet& characters) { return ClusterBuilder(characters).cluster(); }

}  // namespace kleene::detail
