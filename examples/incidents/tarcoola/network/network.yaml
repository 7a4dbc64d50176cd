# After ATSB RO-2012-011. The distances and the kinds of location are invented.
# The line was not worked under CNSY 502, which is applied here only as an illustration.
name: Tarcoola, staged (times invented)
timezone: Australia/Adelaide
rulebooks: [cnsy502]
