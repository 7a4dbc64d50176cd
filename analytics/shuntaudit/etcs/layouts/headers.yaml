# What stands in front of a telegram, a radio message and a packet: SUBSET-026 chapters 7 and 8.
# README.md gives the notation.

balise:
  - Q_UPDOWN: 1
  - M_VERSION: 7
  - Q_MEDIA: 1
  - N_PIG: 3
  - N_TOTAL: 3
  - M_DUP: 2
  - M_MCOUNT: 8
  - NID_C: 10
  - NID_BG: 14
  - Q_LINK: 1

to_train:
  - NID_MESSAGE: 8
  - L_MESSAGE: 10
  - T_TRAIN: 32
  - M_ACK: 1
  - NID_LRBG: 24

from_train:
  - NID_MESSAGE: 8
  - L_MESSAGE: 10
  - T_TRAIN: 32
  - NID_ENGINE: 24

packet_to_train:
  - NID_PACKET: 8
  - Q_DIR: 2
  - L_PACKET: 13

packet_from_train:
  - NID_PACKET: 8
  - L_PACKET: 13
