export { matterOptionsSchema, type MatterOptions } from "./options.js";
