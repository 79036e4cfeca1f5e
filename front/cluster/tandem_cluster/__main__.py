"""tandem-cluster: answers like tandem, with the hard checks spread over a Dask cluster."""

import asyncio
import gc
import importlib.util
import logging
import sys
import warnings

from .arguments import read_arguments
from .errors import ClusterError

EXIT_USAGE, EXIT_INTERRUPTED = 2, 130


def main() -> int:
    arguments = read_arguments(sys.argv[1:])
    # A fault of Dask that matters comes as an exception; its log would add only a traceback.
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    try:
        if not all(map(importlib.util.find_spec, ("distributed", "cryptography"))):
            raise ClusterError("Dask is missing; install the extra: pip install '.[cluster]'")
        # Dask is optional, and takes a while to load: longer still if its objects are searched for
        # garbage meanwhile, and again at the exit.
        gc.disable()
        from .home import run_script

        gc.freeze()
        gc.enable()
        return asyncio.run(run_script(arguments))
    except (ClusterError, OSError) as error:
        print(f"tandem-cluster: {error}", file=sys.stderr)
        return EXIT_USAGE
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
