// Run as `commands.mjs PROGRAM`: prints the commands and flags of a commander program as Markdown.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

function notes({ mandatory, argChoices, defaultValue, envVar }) {
  const all = [
    mandatory && "required",
    argChoices && `one of ${argChoices.join(", ")}`,
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
    envVar && `or ${envVar}`,
  ].filter(Boolean);
  return all.length > 0 ? `: ${all.join("; ")}` : "";
}

function sections(command, parents = []) {
  const path = [...parents, command.name()];
  const operands = command.registeredArguments.map((argument) => {
    const name = `${argument.name()}${argument.variadic ? "..." : ""}`;
    return argument.required ? `<${name}>` : `[${name}]`;
  });
  const flags = command.options
    .toSorted((a, b) => a.name().localeCompare(b.name(), "en"))
    .map((option) => `- \`${option.flags}\`${notes(option)}`);
  const aliases = command.aliases().map((alias) => `Also \`${alias}\`.`);
  return [
    `## \`${[...path, ...operands].join(" ")}\``,
    ...aliases,
    flags.join("\n") || "No flags of its own.",
    ...command.commands
      .toSorted((a, b) => a.name().localeCompare(b.name(), "en"))
      .flatMap((each) => sections(each, path)),
  ];
}

const program = process.argv[2];
const { Command } = createRequire(program)("commander");
// A program exports nothing, but it shows its whole tree when it asks for the arguments.
Command.prototype.parseAsync = function print() {
  return new Promise(() => {
    process.stdout.write(sections(this).join("\n\n"), () => process.exit(0));
  });
};
await import(pathToFileURL(program));
