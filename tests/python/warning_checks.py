"""Where voterlab has to guess, Python is warned at every call."""

import warnings

from expect import raises, run_checks

import voterlab as vl


def warnings_of(function, *args, **keywords):
    """Calls it twice from one line, under the default filter."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(2):
            function(*args, **keywords)
    assert all(one.filename == __file__ and "--" not in str(one.message) for one in caught)
    texts = [str(one.message) for one in caught]
    assert texts[: len(texts) // 2] == texts[len(texts) // 2 :], texts
    return " ".join(texts)


def check_types_that_differ_only_in_their_case():
    said = warnings_of(vl.simulate, "ring:n=3", q=1, types=["left", "Left", "right"], seed=1)
    assert "'Left' and 'left' for two types" in said


def check_opinions_that_differ_only_in_a_full_stop():
    said = warnings_of(vl.simulate, "ring:n=3", q=1, init=["left", "left.", "right"], seed=1)
    assert "'left' and 'left.' for two opinions" in said


def check_zealots_who_are_left_behind():
    ring, zealots = vl.graphs.ring(6), {0: 0, 3: 1}
    first = vl.simulate(ring, q=1, t_max=1, zealots=zealots, final_states=True)
    assert "free to change" in warnings_of(vl.simulate, ring, q=1, init=first)
    assert not warnings_of(vl.simulate, ring, q=1, init=first, t_max=1, zealots=zealots)


def check_a_file_warns_when_it_is_read_and_not_again():
    with open("signed.txt", "w") as file:
        file.write("1 2 1\n2 3 -1\n3 4 1\n")
    assert "negative" in warnings_of(vl.graphs.read, "signed.txt")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        graph = vl.graphs.read("signed.txt")
    assert not warnings_of(vl.simulate, graph, q=1)


def check_an_axis_label_that_names_another_column():
    runs = {"q": 1, "times": "0:20:5", "runs": 30, "seed": 1}
    one = vl.simulate("complete:n=10", noise=0.1, **runs)
    assert "column='alive'" in warnings_of(one.plot, y="alive")
    assert not warnings_of(one.plot, x="t", y="rho")
    assert not warnings_of(one.plot, x="sweeps", y="alive", column="entropy")
    sweep = vl.sweep("complete:n=10,20", noise=[0.1, 0.2, 0.3], **runs)
    said = warnings_of(sweep.plot, x="n", y="binder")
    assert "against='n'" in said and "column='binder'" in said, said
    assert not warnings_of(sweep.plot, x="noise", y="abs_m")


def check_a_warning_can_stop_the_call():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        long = {"q": 0.5, "t_max": 1e9, "types": ["a", "A"] * 500}
        raises(UserWarning, "two types", vl.simulate, "complete:n=1000", **long)
        assert len(vl.simulate("complete:n=10", q=1).runs) == 100


run_checks(globals())
