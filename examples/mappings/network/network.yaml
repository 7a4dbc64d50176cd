name: Mapping examples (simulated)
timezone: Europe/Copenhagen
rulebooks: [eug, orf, cnsy502]
