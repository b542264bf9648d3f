from graphostatics.cli import main

raise SystemExit(main())
