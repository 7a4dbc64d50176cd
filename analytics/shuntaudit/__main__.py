from shuntaudit.cli import main

main()
