"""`python -m voterlab` is the voterlab command."""

from voterlab._launcher import main

main()
