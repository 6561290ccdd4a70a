// Public: for the package's own entry point.
export { applianceType, type ApplianceFamily, type ApplianceType } from "./appliance-types.js";
export { explainErd, type ErdExplanation } from "./explain.js";
export type { GeIdentity } from "./identity.js";
export { probeLists, type ProbeLists } from "./probe-lists.js";
export { isSecretErd } from "./restricted.js";
export type { ErdValues, GeKind, GeProperty, GeRole, GeState, GeValue } from "./types.js";

// For the rest of this package.
export { describeAppliance, resolveProperties, type ApplianceDescription } from "./describe.js";
export { geDeviceId, readIdentity } from "./identity.js";
export { planChanges, settingKey, type PlannedChange } from "./plan.js";
export { erdPace, propertyErds, type ErdPace } from "./polling.js";
export { checkRawWrite } from "./raw-write.js";
export { isDangerousErd } from "./restricted.js";
export { decodeText } from "./text.js";
