import type { CommandModule } from "yargs";
import { shellCommand } from "../../experiments/text/shell.js";

export const newCommand: CommandModule = {
  command: "new [name]",
  describe: "Write a starter algorithm of your own, and a config that runs it",
  builder: (parser) => parser.positional("name", { type: "string", default: "my-set" }),
  handler: async (args) => {
    const { writeStarter } = await import("../../experiments/authoring/starter.js");
    const [algorithm, config] = writeStarter(String(args.name));
    console.log(`Wrote ${algorithm} and ${config}. Try:`);
    for (const words of [
      ["run", config],
      ["run", config, "--engine", "sim"],
      ["verify", algorithm],
    ]) {
      console.log(`  ${shellCommand(["repro", ...words])}`);
    }
  },
};
