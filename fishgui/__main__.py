import sys

from fishgui.cli import main

sys.exit(main())
