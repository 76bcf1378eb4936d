# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/misc/oled-sim.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Simulated hosts of the OLED test board

maintainers:
  - OLED DRM maintainers <maintainers@users.noreply.solomonoled.example>

description:
  The GPIO controllers, supplies, I2C adapters and SPI controllers that
  oled-sim.ko provides in a virtual machine. No real board has them.

properties:
  compatible:
    enum:
      - oled-sim,expander
      - oled-sim,gpio
      - oled-sim,i2c
      - oled-sim,spi
      - oled-sim,supplies

  gpio-controller: true

  "#gpio-cells":
    const: 2

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

  clock-frequency:
    description: The I2C clock, from which wire time is worked out.

patternProperties:
  "@[0-9a-f]+$":
    type: object
    description: A device on a bus.

  "^supply-[0-9]+$":
    type: object
    description: A regulator.

required:
  - compatible

additionalProperties: false
