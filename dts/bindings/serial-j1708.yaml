# SPDX-License-Identifier: GPL-2.0-only OR MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/serial-j1708.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SAE J1708 bus on a UART

maintainers:
  - The j1708 maintainers <maintainers@j1708.example>

description:
  J1708 is the 9600 baud, wired-AND bus of trucks and transit buses. This node
  stands for a transceiver on a UART, and must be that UART's only enabled
  child.

properties:
  compatible:
    const: serial-j1708

  sense-gpios:
    maxItems: 1
    description:
      An input wired to the transceiver's receiver output, beside the UART's RX.
      It is active while the bus is idle. It must interrupt on both edges, be
      readable without sleeping, and have a pull-up. Without it, bus timing is
      best effort.

  port-number:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    description:
      A fixed number for the port. Ports without one are numbered above those
      that have one.

  default-priority:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8
    default: 8
    description:
      The priority of frames that are given none. 1 is the most urgent.

  listen-only:
    type: boolean
    description:
      The port does not send by default. An administrator can allow it to at
      run time.

  never-send:
    type: boolean
    description:
      The port must never send. This implies listen-only, and nothing can lift
      it at run time.

  no-echo:
    type: boolean
    description:
      The transceiver does not receive while it sends, so collisions go
      unnoticed.

  allow-deep-idle:
    type: boolean
    description:
      The board runs on a battery, so the CPUs may enter any idle state even
      while the port is in use. Frames are lost if they are slow to wake. An
      administrator can change this at run time.

required:
  - compatible

additionalProperties: false

examples:
  - |
    serial {
        j1708 {
            compatible = "serial-j1708";
            sense-gpios = <&gpio 17 0>;
            port-number = <0>;
            default-priority = <6>;
        };
    };
