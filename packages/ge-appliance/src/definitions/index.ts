// The package exports everything here.
export { loadDefinitions } from "./load.js";
export { isManifestErd, synthesiseManifests } from "./manifests.js";
export type { ApiFeature, ApiVersion, Definitions, ErdDefinition, FieldDefinition } from "./types.js";
