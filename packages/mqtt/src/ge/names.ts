export const GE_ROOT = "geappliances";

/**
 * GE's topics do not say which hub serves them. So each device claims its GE id by retaining it on
 * `hvac/<hub>/<device>/geId`, where other hubs and later runs can see it.
 */
export const CLAIM = "geId";
export const CLAIMS_FILTER = `hvac/+/+/${CLAIM}`;

export const erdLevel = (erd: number): string => `0x${erd.toString(16).padStart(4, "0")}`;
