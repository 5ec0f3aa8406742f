"""The little that the checks need of a test framework. GraalPy is too slow to start a real one."""


def raises(kind, text, function, *args, **keywords):
    try:
        function(*args, **keywords)
    except kind as error:
        assert text in str(error), error
    else:
        raise AssertionError(f"no {kind.__name__} about {text}")


def run_checks(names):
    checks = [check for name, check in list(names.items()) if name.startswith("check_")]
    failed = []
    for check in checks:
        try:
            check()
        except Exception as error:
            import traceback

            traceback.print_exc()
            failed.append(error)
    if failed:
        raise failed[0]
    print(len(checks), "checks passed")
