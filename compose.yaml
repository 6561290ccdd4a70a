# Run `npm pack` first, then `docker compose up -d --build`. See docs/containers.md.
services:
  hvac:
    build: .
    restart: unless-stopped
    # GREE's discovery and Matter use broadcasts and multicast, which do not cross Docker's own network.
    # The dashboard is then on port 8370 of this machine, with no `ports` line.
    network_mode: host
    volumes:
      - data:/data
      # For Bluetooth, through this machine's BlueZ:
      # - /run/dbus:/run/dbus:ro
    environment:
      # Schedules follow this time zone.
      TZ: ${TZ:?Set TZ to your time zone, such as Europe/Paris}
    # For a serial adapter, with the number that `getent group dialout` prints:
    # devices: ["/dev/serial/by-id/YOUR-ADAPTER:/dev/ttyUSB0"]
    # group_add: ["20"]
    init: true
    # The hub gives itself 15 seconds to stop, and Docker's default is 10.
    stop_grace_period: 20s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  data:
