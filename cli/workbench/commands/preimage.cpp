// `kleene preimage X --map MAP`: the words whose image under a homomorphism is in the language.
#include "workbench/commands/commands.hpp"
#include "workbench/commands/map_option.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_preimage(CommandContext& context) {
  const std::vector<LetterImage> map = map_option(context);
  Letters in_images;
  for (const LetterImage& entry : map) in_images.add(Letters(entry.word));
  context.print(preimage(load_operand(context, in_images), map, context.work()));
  return exit_yes;
}

}  // namespace kleene::workbench
