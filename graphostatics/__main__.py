from graphostatics.cli import run

run()
