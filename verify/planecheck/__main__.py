from planecheck.cli.app import main

main()
