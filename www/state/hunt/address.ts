/** A hunt's settings as parameters of an address, and back. The engine judges their ranges. */

import { messageOf, namedError } from "../../engine/errors.ts";
import type { Format, HuntSettings } from "../../engine/types.ts";
import { requireFormat } from "../format.ts";
import { formatSlug } from "../names.ts";

export const HUNT_PATH = "/records/hunt";

const CHOICES = { start: ["constructed", "scratch", "given"], aim: ["published", "record"] };
const NUMBERS = ["seed", "flips", "walkers", "memory"];

/** They decide what a hunt finds. `from` is the token of its starting schemes. */
export const DECIDING = ["formats", ...Object.keys(CHOICES), ...NUMBERS, "from"];

export type HuntQuery = Record<string, string>;

/** The page's own settings, which do not change what a hunt finds. */
export interface Limits {
  threads?: number | undefined;
  /** The hunt pauses then. */
  seconds?: number | undefined;
}

export function huntQuery(address: URLSearchParams): HuntQuery {
  return Object.fromEntries([...address].filter(([name, value]) => DECIDING.includes(name) && value.trim() !== ""));
}

export function queryOf({ formats, ...rest }: HuntSettings, from: string | undefined): HuntQuery {
  const given = Object.entries({ formats: formats.map(formatSlug).join(","), ...rest, from });
  return Object.fromEntries(
    given.flatMap(([name, value]) => (value == null || value === "" ? [] : [[name, `${value}`]])),
  );
}

function refusal(name: string, text: string, expected: string): Error {
  return namedError("Error", `${name} cannot be "${text.slice(0, 60)}": it must be ${expected}`, name);
}

/** Takes them with commas or spaces between. */
export function formatsIn(text = ""): Format[] {
  try {
    return text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(requireFormat);
  } catch (error) {
    throw namedError("Error", messageOf(error), "formats");
  }
}

/** Throws an error that names the parameter at fault. */
export function settingsOf(query: HuntQuery): Partial<HuntSettings> {
  const settings: Record<string, unknown> = { formats: formatsIn(query.formats) };
  for (const [name, choices] of Object.entries(CHOICES)) {
    const text = query[name];
    if (text !== undefined && !choices.includes(text)) throw refusal(name, text, choices.join(" or "));
    settings[name] = text;
  }
  for (const name of NUMBERS) settings[name] = wholeNumber(name, query[name], 0);
  return settings;
}

export function limitsOf(address: URLSearchParams): Limits {
  const text = address.get("seconds")?.trim() || undefined;
  const seconds = text === undefined ? undefined : Number(text);
  if (text !== undefined && !(seconds && seconds > 0)) throw refusal("seconds", text, "a number above 0");
  return { threads: wholeNumber("threads", address.get("threads")?.trim() || undefined, 1), seconds };
}

function wholeNumber(name: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (!Number.isSafeInteger(value) || value < least) throw refusal(name, text, `a whole number from ${least} up`);
  return value;
}
