/** The firmwares of GE's Wi-Fi adapter, by the GitHub account that publishes each. */
export const GE_FIRMWARES = ["geappliances", "paulgoodjohn", "joshualongenecker", "eddietheengineer"] as const;

/** One of `GE_FIRMWARES`. */
export type GeFirmware = (typeof GE_FIRMWARES)[number];

export interface Dialect {
  readonly protocols: readonly ("gea2" | "gea3")[];
  /** It says online or offline on a status topic, with an MQTT last will, and publishes no uptime. */
  readonly isEsphome: boolean;
  /** How long a change can take to be published. */
  readonly valuesEveryMs: number;
  /** It publishes unchanged values too, and `lastErd`. */
  readonly repeatsValues?: boolean;
  /** It takes writes for ERDs that it has not seen. */
  readonly hearsEveryErd?: boolean;
  readonly retainsResults: boolean;
  readonly success: string;
  /** `reason` is 0 for no answer, 1 for an unsupported ERD, 2 for a wrong size, and -1 for anything else. */
  readonly failure: (reason: number) => string;
}

const GE_RESULTS = {
  isEsphome: false,
  retainsResults: true,
  success: "success",
  failure: (reason: number) => ["retries exhausted", "not supported", "incorrect size"][reason] ?? "unknown error",
};

export const DIALECTS: Readonly<Record<GeFirmware, Dialect>> = {
  geappliances: { ...GE_RESULTS, protocols: ["gea3"], valuesEveryMs: 100 },
  paulgoodjohn: { ...GE_RESULTS, protocols: ["gea2"], valuesEveryMs: 2000, repeatsValues: true },
  // In its polling mode, which is the slower of its two.
  joshualongenecker: {
    protocols: ["gea3"],
    isEsphome: true,
    valuesEveryMs: 10_000,
    retainsResults: false,
    success: "success",
    failure: (reason) => `failure (reason: ${Math.max(0, reason)})`,
  },
  eddietheengineer: {
    protocols: ["gea2", "gea3"],
    isEsphome: true,
    valuesEveryMs: 1000,
    hearsEveryErd: true,
    retainsResults: true,
    success: "ok",
    failure: (reason) =>
      JSON.stringify({ error: ["retries_exhausted", "not_supported", "incorrect_size"][reason] ?? "unknown" }),
  },
};
