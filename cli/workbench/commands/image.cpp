// `kleene image X --map MAP`: the image of the language under a homomorphism.
#include "workbench/commands/commands.hpp"
#include "workbench/commands/map_option.hpp"
#include "workbench/operands.hpp"

namespace kleene::workbench {

int run_image(CommandContext& context) {
  const std::vector<LetterImage> map = map_option(context);
  Letters mapped;
  for (const LetterImage& entry : map) mapped.add(Letters(entry.letter));
  context.print(image(load_operand(context, mapped), map, context.work()));
  return exit_yes;
}

}  // namespace kleene::workbench
