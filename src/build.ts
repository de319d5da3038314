// The build replaces these names. From source, as in unit tests, they do not exist.
declare const SUBLINE_VERSION: string;
declare const SUBLINE_COMMIT: string;
declare const SUBLINE_BUILD_ID: string;

export const VERSION: string = typeof SUBLINE_VERSION === "string" ? SUBLINE_VERSION : "source";
export const COMMIT: string = typeof SUBLINE_COMMIT === "string" ? SUBLINE_COMMIT : "unknown";
/** A hash of all the source files. */
export const BUILD_ID: string = typeof SUBLINE_BUILD_ID === "string" ? SUBLINE_BUILD_ID : "source";
