from lashing_app.cli import main

main()
