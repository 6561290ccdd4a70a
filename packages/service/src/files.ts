// What a short command needs of the hub's files. Importing this loads nothing of the hub itself.
export { readHubAddress, type HubAddress } from "./address-file.js";
export { dataDir, isServiceDir, ownDataDir, requireAccess, SYSTEM_SERVICE } from "./data-dir.js";
export { decodeText, readUserFile } from "./text-file.js";
