# Juridical records, for each issue of SUBSET-027. README.md gives the notation.

# The parts that the issues share.
parts:
  time: &time [YEAR: 7, MONTH: 4, DAY: 5, HOUR: 5, MINUTES: 6, SECONDS: 6, TTS: 5]
  position: &position
    [Q_SCALE: 2, NID_LRBG: 24, D_LRBG: 15, Q_DIRLRBG: 2, Q_DLRBG: 2, L_DOUBTOVER: 15, L_DOUBTUNDER: 15]
  front_2_0: &front_2_0 [NID_MESSAGE: 8, L_MESSAGE: 10, *time, *position, V_TRAIN: 7]
  front_2: &front_2 [NID_MESSAGE: 8, L_MESSAGE: 11, *time, *position, V_TRAIN: 7]
  back_2: &back_2 [M_LEVEL: 3, M_MODE: 4]
  rbc: &rbc [NID_C: 10, NID_RBC: 14]
  monitoring: &monitoring
    [M_SDMTYPE: 2, M_SDMSUPSTAT: 3, V_PERM: 10, V_SBI: 10, V_TARGET: 10, D_TARGET: 15, V_RELEASE: 10]
  train_2: &train_2
    - [V_MAXTRAIN: 7, NC_TRAIN: 15, L_TRAIN: 12]
    - {N_SERVICE_SECTIONS: 3, each: [V_SERVICEDECEL_CAP: 10, A_SERVICEDECEL_CAP: 8]}
    - {N_EMERGENCY_SECTIONS: 3, each: [V_EMERGENCYDECEL_CAP: 10, A_EMERGENCYDECEL_CAP: 8]}
  delays_2_2: &delays_2_2 [T_CUT_OFF: 12, T_SERVICE_DELAY: 12, T_EMERGENCY_DELAY: 12]

  bodies: &bodies
    - {number: 1, name: General message}
    - {number: 6, name: Telegram from balise, carries: telegram}
    - {number: 11, name: Driver's actions, fields: [M_DRIVERACTIONS: 8]}
  bodies_2: &bodies_2
    - *bodies
    - {number: 3, name: Emergency brake state, fields: [M_BRAKE_STATE: 1]}
    - {number: 4, name: Service brake state, fields: [M_BRAKE_STATE: 1]}
    - {number: 5, name: Events, fields: [M_EVENTS: 8]}
  bare_radio: &bare_radio
    - {number: 9, name: Message from RBC, carries: radio}
    - {number: 10, name: Message to RBC, carries: radio}
  radio: &radio
    - {number: 9, name: Message from RBC, fields: *rbc, carries: radio}
    - {number: 10, name: Message to RBC, fields: *rbc, carries: radio}
  speeds_2_2: &speeds_2_2
    - {number: 20, name: Most restrictive speed, fields: [V_MRSP: 7]}
    - {number: 21, name: Target speed, fields: [V_TARGET: 7]}
    - {number: 23, name: Release speed, fields: [V_RELEASE: 7]}
    - {number: 27, name: Permitted speed, fields: [V_PERMITTED: 7]}
  bodies_3: &bodies_3
    - *bodies
    - *radio
    - {number: 3, name: Emergency brake command state, fields: [M_BRAKE_COMMAND_STATE: 1]}
    - {number: 4, name: Service brake command state, fields: [M_BRAKE_COMMAND_STATE: 1]}
    - {number: 12, name: Balise group error, fields: [NID_C: 10, NID_ERRORBG: 14, M_ERROR: 8]}
    - {number: 13, name: Radio error, fields: [*rbc, M_ERROR: 8]}
    - {number: 30, name: Sleeping input, fields: [M_SLEEPING: 1]}
    - {number: 31, name: Passive shunting input, fields: [M_PASSIVE_SHUNTING: 1]}
    - {number: 32, name: Non leading input, fields: [M_NON_LEADING: 1]}
    - number: 38
      name: Cab status
      fields: [M_CAB_A_STATUS: 1, Q_CAB_B: 1, {M_CAB_B_STATUS: 1, when: {Q_CAB_B: [1]}}]
    - {number: 39, name: Direction controller position, fields: [M_DIRECTION_CONTROLLER: 2]}
    - {number: 49, name: Train running number entered, fields: [NID_OPERATIONAL: 32]}

issues:
  "2.0.0": &issue_2_0
    header: [*front_2_0, DRIVER_ID: 32, NID_OPERATIONAL: 32, *back_2]
    driver: number
    messages: [0-20, 25]
    same_messages: [1-4, 6-14, 255]
    same_actions: [0]
    other_actions: {
      2: 1, 3: 2, 4: 3, 5: 4, 6: 5, 7: 6, 8: 7, 9: 8, 10: 9, 11: 10, 12: 11, 13: 12, 15: 14, 18: 17, 20: 19, 21: 20,
      22: 21, 23: 22, 24: 23, 25: 24, 43: 26, 48: 28}
    modes: {12: SE, 15: null}
    bodies:
      - *bodies_2
      - *bare_radio
      - {number: 0, name: Recorder state, fields: [M_JRU_STATE: 1]}
      - number: 2
        name: Train data
        fields:
          - *train_2
          - [T_CUT_OFF: 8, T_DELAY: 9, M_LOADINGGAUGE: 8, M_AXLELOAD: 7, {N_ITER: 5, each: [M_TRACTION: 8]}]
          - [M_AIRTIGHT: 2, M_ADHESION: 1, *rbc, NID_RADIO: 64]
      - {number: 20, name: ETCS identity, fields: [NID_ENGINE: 24]}

  "2.2.4": &issue_2_2
    header: [*front_2, DRIVER_ID: 64, NID_ENGINE: 24, *back_2]
    driver: digits
    messages: [0-27, 151-154]
    same_messages: [1-4, 6-14, 16-19, 25, 26, 255]
    same_actions: [0-12, 14, 17, 19-24, 26, 27]
    other_actions: {28: 29, 33: 34, 34: 35, 35: 36, 36: 37, 37: 38}
    modes: {12: SE, 15: INIT}
    bodies:
      - *bodies_2
      - *bare_radio
      - *speeds_2_2
      - {number: 0, name: Recorder state, fields: [M_JRU_STATE: 1]}
      - number: 2
        name: Train data
        fields:
          - [*train_2, *delays_2_2, M_LOADINGGAUGE: 8, M_AXLELOAD: 7, M_TRACTION: 8]
          - [M_AIRTIGHT: 2, M_ADHESION: 1, NID_RBC: 14, NID_RADIO: 64]
      - {number: 22, name: Target distance, fields: [D_TARGET: 15, Q_SCALE: 2]}

  "2.3.0":
    <<: *issue_2_2
    header: [*front_2, DRIVER_ID: 384, NID_ENGINE: 24, *back_2]
    driver: last_digits
    messages: [1-27]
    # Its own codes are not established. Those kept are the same in the issues before it and after it.
    other_actions: {}
    modes: {12: SE, 15: null}
    bodies:
      - *bodies_2
      - *radio
      - *speeds_2_2
      - number: 2
        name: Train data
        fields:
          - [*train_2, *delays_2_2, M_LOADINGGAUGE: 8, M_AXLELOAD: 7, {N_ITER: 5, each: [M_TRACTION: 8]}]
          - [M_AIRTIGHT: 2, M_ADHESION: 1, NID_MN: 24, *rbc, NID_RADIO: 64, NID_OPERATIONAL: 32]
      - {number: 22, name: Target distance, fields: [Q_SCALE: 2, D_TARGET: 15]}

  "3.x":
    header:
      - [NID_MESSAGE: 8, L_MESSAGE: 11, *time, *position, V_TRAIN: 10]
      - [DRIVER_ID: 128, NID_ENGINE: 24, M_VERSION: 7, M_LEVEL: 3, M_MODE: 4]
    driver: text
    messages: [1-49, 255]
    same_messages: [0-255]
    same_actions: [0-255]
    bodies:
      - *bodies_3
      - {number: 20, name: "Speed and distance monitoring, issue 3.1.0", record_bytes: 46, fields: *monitoring}
      - number: 20
        name: Speed and distance monitoring, issue 3.3.0
        record_bytes: 47
        fields: [*monitoring, M_TTI: 4]
      - {number: 21, name: DMI symbol status, record_bytes: 50, fields: [DMI_SYMB_STATUS: 87]}
      - {number: 23, name: DMI system status message, record_bytes: 42, fields: [SYSTEM_STATUS_MESSAGE: 23]}

  "4.0.0":
    header:
      - [NID_MESSAGE: 8, L_MESSAGE: 11, *time]
      - [Q_SCALE_SOLR: 2, NID_SOLR: 24, D_SOLR: 15, Q_DIRSOLR: 2, Q_DSOLR: 2]
      - [L_DOUBTOVER_SOLR: 15, L_DOUBTUNDER_SOLR: 15, Q_LRBG: 2]
      - {Q_SCALE_LRBG: 2, when: {Q_LRBG: [2]}}
      - {NID_LRBG: 24, when: {Q_LRBG: [2]}}
      - {D_LRBG: 15, when: {Q_LRBG: [2]}}
      - {Q_DIRLRBG: 2, when: {Q_LRBG: [2]}}
      - {Q_DLRBG: 2, when: {Q_LRBG: [2]}}
      - {L_DOUBTOVER_LRBG: 15, when: {Q_LRBG: [2]}}
      - {L_DOUBTUNDER_LRBG: 15, when: {Q_LRBG: [2]}}
      - [V_TRAIN: 10, DRIVER_ID: 128, NID_ENGINE: 24, M_VERSION: 7, M_LEVEL: 3, M_MODE: 5]
    driver: text
    messages: [1-54, 255]
    same_messages: [0-255]
    same_actions: [0-6, 10-30, 34-36, 38-255]
    other_actions: {31: 33}
    levels: 4
    names: {Q_LENGTH: Q_INTEGRITY}
    bodies:
      - *bodies_3
      - number: 2
        name: Train data
        fields:
          - [V_MAXTRAIN: 7, NC_CDTRAIN: 4, NC_TRAIN: 15, L_TRAIN: 12]
          - [T_TRACTION_CUT_OFF: 12, M_BRAKE_POSITION: 2, M_NOM_ROT_MASS: 5, Q_BRAKE_CAPT_TYPE: 1]
          - {M_BRAKE_PERCENTAGE: 8, when: {Q_BRAKE_CAPT_TYPE: [0]}}
          - N_BRAKE_CONF: 4
            when: {Q_BRAKE_CAPT_TYPE: [0]}
            each: [M_BRAKE_LAMBDA_CONF: 3, T_BRAKE_SERVICE_REACT: 12, T_BRAKE_SERVICE: 12, T_BRAKE_SERVICE: 12]
          - N_BRAKE_CONF: 4
            when: {Q_BRAKE_CAPT_TYPE: [1]}
            each:
              - [M_BRAKE_GAMMA_CONF: 4, T_BRAKE_EMERGENCY_REACT: 12, T_BRAKE_EMERGENCY: 12]
              - N_BRAKE_SECTIONS: 3
                each:
                  - [V_BRAKE_EMERGENCY: 10, A_BRAKE_EMERGENCY: 8]
                  - [&dry {M_KDRY_RST: 5}, *dry, *dry, *dry, *dry, *dry, *dry, *dry, *dry, *dry, M_KWET_RST: 5]
              - [T_BRAKE_SERVICE_REACT: 12, T_BRAKE_SERVICE: 12]
              - {N_BRAKE_SECTIONS: 3, each: [V_BRAKE_SERVICE: 10, A_BRAKE_SERVICE: 8]}
          - [M_LOADINGGAUGE: 8, N_AXLE: 10, M_AXLELOADCAT: 7]
          - {N_ITER: 5, each: [M_VOLTAGE: 4, {NID_CTRACTION: 10, unless: {M_VOLTAGE: [0]}}]}
          - [{N_ITER: 5, each: [NID_NTC: 8]}, M_AIRTIGHT: 2]
      - {number: 20, name: Speed and distance monitoring, fields: [*monitoring, M_TTI: 4]}
      - {number: 21, name: DMI symbol status, fields: [DMI_SYMB_STATUS: 110]}
      - {number: 23, name: DMI system status message, fields: [SYSTEM_STATUS_MESSAGE: 31]}
      - {number: 51, name: Remote shunting state, fields: [M_REMOTE_SHUNTING_STATE: 1]}

  # These two are listed so that they are not taken for the European forms, which some of their records would fit.
  2.0.0 in its CTCS form:
    <<: *issue_2_0
    header: [*front_2_0, DRIVER_ID: 80, NID_OPERATIONAL: 32, *back_2]
    driver: any
    is_read: false

  2.2.4 in its CTCS form:
    <<: *issue_2_2
    header: [*front_2, DRIVER_ID: 64, NID_ENGINE: 32, *back_2]
    is_read: false
