# The made-up railway on which the rules' cases run. docs/writing-rules.md explains the cases.
#
#   A  0 ---1/1---[===== YARD =====]--1/2--+--1/3--- 3000 | 5000 (B runs down) --1/5--- 2000
#            100  200           800  1000   \1200 1500
#                                            `-- S  0 ---1/4--- 600
#
#   West - Siding - Loop - Junction - East        Junction - Branch

settings:
  name: Railway for cases (simulated)
  timezone: UTC
  rulebooks: [eug, orf, cnsy502]

tables:
  tracks: |
    track,start_m,end_m
    A,0,3000
    B,2000,5000
    S,0,600
  links: |
    from_track,from_m,from_direction,to_track,to_m,to_direction
    A,1200,up,S,0,up
    A,3000,up,B,5000,down
  balises: |
    nid_c,nid_bg,track,position_m,nominal
    1,1,A,100,up
    1,2,A,1000,up
    1,3,A,1500,down
    1,4,S,300,up
    1,5,B,4000,up
  areas: |
    area,kind,track,from_m,to_m
    YARD,permanent,A,200,800
    TSA,temporary,A,1400,2000
    POS,possession,A,2000,2600
  routes: |
    route,track,from_m,to_m
    INTO-TSA,A,1000,1600
    UP-TO-TSA,A,1000,1400
    INTO-POS,A,2400,3000
  locations: |
    location,line,km,kind
    West,Main,0,boundary
    Siding,Main,20,siding
    Loop,Main,40,crossing
    Junction,Main,60,junction
    East,Main,80,siding
    Junction,Spur,0,junction
    Branch,Spur,15,siding

# What a row has unless it says otherwise. The unit stands at 500 m on A, in YARD, facing up.
defaults:
  recorder:
    nid_engine: 7
    mode: SH
    level: 2
    speed_kmh: 0
    nid_c: 1
    nid_bg: 1
    d_lrbg_m: 400
    q_dlrbg: nominal
    q_dirlrbg: nominal
    l_doubtover_m: 5
    l_doubtunder_m: 5
  rbc:
    rbc: RBC-1
    nid_engine: 7
