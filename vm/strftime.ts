// Formats a time.
import type { Clock } from "./host";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS = "January February March April May June July August September October November December";
const DAY_MS = 86_400_000;

/** strftime in the C locale, with GNU's `-`, `_`, `0` and `^` flags. */
export function strftime(format: string, clock: Clock): string {
  const local = new Date((clock.epoch + clock.offset) * 1000);
  let result = "";
  for (let i = 0; i < format.length; i++) {
    if (format[i] !== "%") {
      result += format[i];
      continue;
    }
    let end = i + 1;
    if (format.startsWith(":z", end)) {
      result += (convert("z", "", local, clock) as string).replace(/\d\d$/, ":$&");
      i += 2;
      continue;
    }
    const flag = end < format.length && "-_0^".includes(format[end]) ? format[end++] : "";
    if (format[end] === "E" || format[end] === "O") end++;
    const field = convert(format.charAt(end), flag, local, clock);
    result += field === null ? format.slice(i, end + 1) : flag === "^" ? field.toUpperCase() : field;
    i = end;
  }
  return result;
}

const COMPOSITES: Readonly<Record<string, string | undefined>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
  n: "\n",
  t: "\t",
};

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY_MS);
}

function convert(letter: string, flag: string, local: Date, clock: Clock): string | null {
  const composite = COMPOSITES[letter];
  if (composite !== undefined) return strftime(composite, clock);
  const pad = (n: number, width = 2, filler = "0"): string =>
    flag === "-" ? String(n) : String(n).padStart(width, flag === "_" ? " " : flag === "0" ? "0" : filler);
  const hour = local.getUTCHours();
  const weekday = local.getUTCDay();
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(local.getTime() + (3 - sinceMonday) * DAY_MS);
  switch (letter) {
    case "a":
    case "A":
      return DAYS.split(" ")[weekday].slice(0, letter === "a" ? 3 : undefined);
    case "b":
    case "B":
      return MONTHS.split(" ")[local.getUTCMonth()].slice(0, letter === "b" ? 3 : undefined);
    case "C":
      return pad(Math.floor(local.getUTCFullYear() / 100));
    case "d":
    case "e":
      return pad(local.getUTCDate(), 2, letter === "e" ? " " : "0");
    case "g":
      return pad(thursday.getUTCFullYear() % 100);
    case "G":
      return String(thursday.getUTCFullYear());
    case "H":
    case "k":
      return pad(hour, 2, letter === "k" ? " " : "0");
    case "I":
    case "l":
      return pad(hour % 12 || 12, 2, letter === "l" ? " " : "0");
    case "j":
      return pad(dayOfYear(local) + 1, 3);
    case "m":
      return pad(local.getUTCMonth() + 1);
    case "M":
      return pad(local.getUTCMinutes());
    case "p":
      return hour < 12 ? "AM" : "PM";
    case "P":
      return hour < 12 ? "am" : "pm";
    case "s":
      return String(clock.epoch);
    case "S":
      return pad(local.getUTCSeconds());
    case "u":
      return String(sinceMonday + 1);
    case "U":
    case "W":
      return pad(Math.floor((dayOfYear(local) + 7 - (letter === "U" ? weekday : sinceMonday)) / 7));
    case "V":
      return pad(Math.floor(dayOfYear(thursday) / 7) + 1);
    case "w":
      return String(weekday);
    case "y":
      return pad(local.getUTCFullYear() % 100);
    case "Y":
      return String(local.getUTCFullYear());
    case "z": {
      const minutes = Math.round(Math.abs(clock.offset) / 60);
      return (clock.offset < 0 ? "-" : "+") + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
    }
    case "Z":
      return clock.zone;
    default:
      return letter === "%" ? "%" : null;
  }
}
