// The error that says why there is no status.

/** The message is for `explain`. */
export class GitFailure extends Error {
  constructor(
    message: string,
    /** Git did not fail, but ran out of time. */
    readonly isLate: boolean = false,
  ) {
    super(message);
  }
}
