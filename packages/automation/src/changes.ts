/** Values by property name, as people type them: `{ power: "on", temperature: "72F" }`. */
export type Changes = Readonly<Record<string, boolean | number | string>>;

/** Changes by device id. */
export type Scene = Readonly<Record<string, Changes>>;
