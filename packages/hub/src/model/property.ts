export type { Property, Role, State, Value } from "@hvac/core";
