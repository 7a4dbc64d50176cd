# Juridical records: SUBSET-027 issues 3.1.0 and 3.3.0. README.md gives the notation.

header:
  - NID_MESSAGE: 8
  - L_MESSAGE: 11
  - YEAR: 7
  - MONTH: 4
  - DAY: 5
  - HOUR: 5
  - MINUTES: 6
  - SECONDS: 6
  - TTS: 5
  - Q_SCALE: 2
  - NID_LRBG: 24
  - D_LRBG: 15
  - Q_DIRLRBG: 2
  - Q_DLRBG: 2
  - L_DOUBTOVER: 15
  - L_DOUBTUNDER: 15
  - V_TRAIN: 10
  - DRIVER_ID: 128
  - NID_ENGINE: 24
  - M_VERSION: 7
  - M_LEVEL: 3
  - M_MODE: 4

# `carries` names the SUBSET-026 payload that follows the fields. `record_bytes` ties a layout to records of that
# size, where the issues differ: nothing else in a record tells them apart. A body with no layout is kept as bytes.
bodies:
  - {number: 1, name: General message}
  - {number: 3, name: Emergency brake command state, fields: [M_BRAKE_COMMAND_STATE: 1]}
  - {number: 4, name: Service brake command state, fields: [M_BRAKE_COMMAND_STATE: 1]}
  - {number: 6, name: Telegram from balise, carries: telegram}
  - {number: 9, name: Message from RBC, fields: [NID_C: 10, NID_RBC: 14], carries: radio}
  - {number: 10, name: Message to RBC, fields: [NID_C: 10, NID_RBC: 14], carries: radio}
  - {number: 11, name: Driver's actions, fields: [M_DRIVERACTIONS: 8]}
  - {number: 12, name: Balise group error, fields: [NID_C: 10, NID_ERRORBG: 14, M_ERROR: 8]}
  - {number: 13, name: Radio error, fields: [NID_C: 10, NID_RBC: 14, M_ERROR: 8]}
  - number: 20
    name: Speed and distance monitoring, issue 3.1.0
    record_bytes: 46
    fields: [M_SDMTYPE: 2, M_SDMSUPSTAT: 3, V_PERM: 10, V_SBI: 10, V_TARGET: 10, D_TARGET: 15, V_RELEASE: 10]
  - number: 20
    name: Speed and distance monitoring, issue 3.3.0
    record_bytes: 47
    fields: [M_SDMTYPE: 2, M_SDMSUPSTAT: 3, V_PERM: 10, V_SBI: 10, V_TARGET: 10, D_TARGET: 15, V_RELEASE: 10, M_TTI: 4]
  - {number: 21, name: DMI symbol status, record_bytes: 50, fields: [DMI_SYMB_STATUS: 87]}
  - {number: 23, name: DMI system status message, record_bytes: 42, fields: [SYSTEM_STATUS_MESSAGE: 23]}
  - {number: 30, name: Sleeping input, fields: [M_SLEEPING: 1]}
  - {number: 31, name: Passive shunting input, fields: [M_PASSIVE_SHUNTING: 1]}
  - {number: 32, name: Non leading input, fields: [M_NON_LEADING: 1]}
  - number: 38
    name: Cab status
    fields: [M_CAB_A_STATUS: 1, Q_CAB_B: 1, {M_CAB_B_STATUS: 1, when: {Q_CAB_B: [1]}}]
  - {number: 39, name: Direction controller position, fields: [M_DIRECTION_CONTROLLER: 2]}
  - {number: 49, name: Train running number entered, fields: [NID_OPERATIONAL: 32]}
