import type { CommandModule, InferredOptionTypes } from "yargs";
import { UsageError } from "../failure.js";
import { applySettings, operandsOf, type SharedArguments } from "../launch.js";
import { VIEW_OPTION, viewsIn } from "../views.js";

export const shellCommand: CommandModule<SharedArguments, SharedArguments & InferredOptionTypes<typeof VIEW_OPTION>> = {
  command: "shell",
  describe: "Explore in SQL or JavaScript",
  builder: (yargs) => yargs.usage("$0 shell [--view NAME=PATH]...").options(VIEW_OPTION),
  async handler(argv) {
    const [extra] = operandsOf(argv);
    if (extra !== undefined) throw new UsageError(`\`sparklet shell\` does not take '${extra}'.`);
    const views = viewsIn(argv.view);
    applySettings(argv);
    const { Shell } = await import("../shell/shell.js");
    await new Shell(views).run();
    // A timer that an entry left behind must not keep the process alive.
    process.stdout.write("", () => process.exit());
  },
};
