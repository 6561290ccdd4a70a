/** One field of an ERD, as GE defines it. */
export interface FieldDefinition {
  /** Not unique within an ERD. */
  readonly name: string;
  /** Such as `u16`, `bool`, `enum` or `string`. A type that is not known is shown as hex. */
  readonly type: string;
  /** In bytes, as is `size`. */
  readonly offset: number;
  readonly size: number;
  /** The bits to keep, counted from the lowest of the field read as one big-endian integer. */
  readonly bits?: { readonly offset: number; readonly size: number };
  /** An enum's labels, by decimal value. */
  readonly values?: Readonly<Record<string, string>>;
}

/** One ERD, as GE defines it. */
export interface ErdDefinition {
  readonly name: string;
  readonly fields: readonly FieldDefinition[];
}

/** An optional part of an API: its bit in a manifest and the ERDs that come with it. */
export interface ApiFeature {
  readonly mask: number;
  readonly erds: readonly number[];
}

/** One version of an API. */
export interface ApiVersion {
  readonly version: number;
  /** The ERDs that every appliance with this version has. */
  readonly erds: readonly number[];
  readonly features: readonly ApiFeature[];
}

/** GE's public definition files, as `loadDefinitions` reads them. The parts of a file that is missing are empty. */
export interface Definitions {
  readonly erds: ReadonlyMap<number, ErdDefinition>;
  readonly commonApi: readonly ApiVersion[];
  /** By feature type. */
  readonly featureApis: ReadonlyMap<number, readonly ApiVersion[]>;
}
