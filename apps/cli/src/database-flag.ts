// The flag that sends work to workers. Their code is loaded only if it is given.
import type { Command } from "commander";

export interface DatabaseFlags {
  database?: string;
}

export const DATABASE_FLAG = "--database <url>";
export const DATABASE_FORM = "postgres://user@host/name; the password may be in PGPASSWORD";

export function addDatabaseFlag(command: Command): void {
  command
    .optionsGroup("Many machines:")
    .option(DATABASE_FLAG, `have "glossa worker" do the work (${DATABASE_FORM})`);
}

export function refuseDatabase(command: Command): void {
  if (command.getOptionValue("database") === undefined) return;
  command.error("error: Workers predict with what train makes of text, not with tables or topics.");
}

/** For a message that repeats an argument, such as a misspelt flag with its value. */
export function withoutDatabaseUrls(message: string): string {
  return message.replace(/(postgres(?:ql)?:\/\/).*?('?)$/gim, "$1...$2");
}
