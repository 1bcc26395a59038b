// The schemas of the plain values that reports are made of.
import { option } from "@glossa/core";
import * as v from "valibot";

export const text = v.string();
export const share = option.nonNegative;
export const count = option.wholeNumber(0);
// A run that diverged still gets its report. JSON turns its NaN into null.
export const coordinate = v.nullable(v.union([v.number(), v.nan()]), Number.NaN);
