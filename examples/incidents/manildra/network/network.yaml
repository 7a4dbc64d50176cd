# After ATSB RO-2010-002. The neighbours, the distances and the kinds of location are invented.
name: Manildra, staged (times invented)
timezone: Australia/Sydney
rulebooks: [cnsy502]
