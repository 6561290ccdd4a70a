/** What a piece of text must look like. */
export interface TextRule {
  readonly pattern: RegExp;
  /** Reads on from the name of the setting. */
  readonly error: string;
}

/** The rules that the configuration file and the HTTP API share, so that neither takes what the other refuses. */
export const TEXT_RULES: Readonly<Record<"deviceId" | "deviceName" | "token", TextRule>> = {
  deviceId: {
    pattern: /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,63}$/u,
    error: "must be up to 64 letters, digits, - and _, starting with a letter or digit",
  },
  deviceName: { pattern: /^\P{Cc}{1,200}$/u, error: "must be one line of up to 200 characters" },
  token: {
    pattern: /^[!-~]([ -~]*[!-~])?$/,
    error: "must be printable ASCII with no space at either end, to fit in an HTTP header",
  },
};
