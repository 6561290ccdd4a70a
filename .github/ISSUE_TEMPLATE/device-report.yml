name: Device report
description: Tell us how your device behaves with hvac, whether it works or not.
title: "Device: "
body:
  - type: markdown
    attributes:
      value: |
        One file is enough for us to rebuild your device and test against it. Make it with
        `hvac report DEVICE > report.json`, or with "Download diagnostics" on the device's page in the dashboard.
        If a button on the remote control shows up wrongly, add `--watch`, press the button, then press Ctrl-C.

        The file holds no key, MAC address or serial number. It does hold the name that you gave the device, so read it
        before you attach it.
  - type: input
    id: device
    attributes:
      label: Brand and model
      description: As on the device's label. Leave out the serial number.
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: The report
      description: Drag the file here, unchanged. If hvac could not make one, paste what it printed.
    validations:
      required: true
  - type: textarea
    id: seen
    attributes:
      label: What the device itself showed
      description: What its display, remote control or app showed when you made the report.
      placeholder: On, heating, set to 21 °C, room 19 °C, fan on low
    validations:
      required: true
  - type: textarea
    id: problem
    attributes:
      label: What went wrong, if anything
      description: What you did, what you expected and what happened. With --watch, list the buttons in the order pressed.
  - type: checkboxes
    id: permission
    attributes:
      label: Keeping it as a test
      options:
        - label: The project may keep this file, under its MIT licence, and list the model among its known devices.
