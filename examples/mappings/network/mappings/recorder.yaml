# A recorder table in German: date and time apart, in UTC, with other units and other names for the modes.
kind: recorder
columns:
  date: Datum
  time: Uhrzeit
  nid_engine: Fahrzeug
  mode: Betriebsart
  speed_kmh: v [m/s]
  nid_c: Land
  nid_bg: LRBG
  d_lrbg_m: Abstand [cm]
values:
  mode: {Rangieren: SH, Bereitschaft: SB, Vollüberwachung: FS}
units:
  speed_kmh: m/s
  d_lrbg_m: cm
missing: [k.A.]
timezone: UTC
