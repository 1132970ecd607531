from kijun.cli.main import start

start()
