export { MqttBridge, type MqttBridgeOptions } from "./bridge.js";
export { mqttOptionsSchema, type MqttOptions } from "./options.js";
export { visitBroker } from "./visit.js";
