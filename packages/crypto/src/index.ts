export { firstJsonObject, type JsonObject } from "./json.js";
export { DecryptError, GENERIC_KEYS, isKey, PackKey, type Cipher, type Sealed } from "./pack-key.js";
