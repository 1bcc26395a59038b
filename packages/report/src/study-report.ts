import { parseOptions } from "@glossa/core";
import * as v from "valibot";
import { masthead } from "./layout.js";
import { page } from "./page.js";
import { basics, type ReportBasics } from "./report-data.js";
import { type SearchFindings, searchFindings } from "./search-data.js";
import { parameterSection } from "./search-plots.js";
import { leaderboardSection } from "./search-tables.js";

/** What the report of a study shows. */
export interface StudyReportData extends Pick<ReportBasics, "title" | "facts"> {
  /** Its leaderboard lists the best first. */
  search: Pick<SearchFindings, "scoreName" | "leaderboard" | "parameters">;
}

const schema = v.strictObject({ title: basics.title, facts: basics.facts, search: searchFindings });

/** One HTML page on a search for parameters. It needs no network and runs no script. */
export function studyReport(data: StudyReportData): string {
  const report = parseOptions(schema, data);
  return page(report.title, [
    masthead("Study", report),
    leaderboardSection(report.search, "The trials, the best first."),
    parameterSection(report.search),
  ]);
}
