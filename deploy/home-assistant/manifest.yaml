# scripts/pack-app.js adds the version and saves this as the app's config.yaml. It cannot have that name here, because
# the Supervisor takes every such file in a repository for an app.
name: hvac
slug: hvac
description: Local control of GREE, GE and VMI units
arch: [aarch64, amd64]
# Earlier versions compress the page's event stream, which stalls it.
homeassistant: "2026.2.0"
startup: application
# For GREE's broadcasts and Matter.
host_network: true
# For Bluetooth, through BlueZ.
host_dbus: true
# For GE's serial adapters.
uart: true
services: ["mqtt:want"]
ingress: true
ingress_port: 8370
panel_icon: mdi:hvac
watchdog: "http://[HOST]:[PORT:8370]/healthz"
# The hub is stopped for a backup, so that the store's files agree with each other.
backup: cold
# The hub gives itself 15 seconds to stop.
timeout: 20
map: [{ type: addon_config, read_only: false }]
options: {}
schema:
  log_level: list(debug|info|warn|error)?
  mqtt_url: str?
  mqtt_username: str?
  mqtt_password: password?
