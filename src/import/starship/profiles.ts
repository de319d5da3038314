// The part that one of starship's profiles becomes.
import { PARTS, type Part } from "../../../vm/program";

/** A profile's part has its name, unless subline has a part of that name itself. */
export const partFor = (profile: string): string => (PARTS.includes(profile as Part) ? `profile-${profile}` : profile);
