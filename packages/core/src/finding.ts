/** One step of a diagnosis. */
export interface Finding<Step extends string = string> {
  readonly step: Step;
  readonly ok: boolean;
  readonly detail: string;
  /** On failure, an error code. */
  readonly code?: string;
  /** On failure, likeliest first. Empty where `detail` already says what to do. */
  readonly causes?: readonly string[];
}
