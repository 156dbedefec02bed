from harness import Daemon, timeless

ADA = "ada.quillby"


def is_hit(reply):
    assert reply.status == 200
    return "Cache-Status" in reply.headers


def test_a_repeat_comes_from_the_cache(town):
    with Daemon(town) as daemon:
        first, again = daemon.post({"seed": ADA}), daemon.get(f"/v1/communities?seed={ADA}")
        assert not is_hit(first) and is_hit(again)
        assert timeless(first.json) == timeless(again.json) and "elapsed_ms" in again.json


def test_zero_turns_it_off(daemon):
    assert not any(is_hit(daemon.post({"seed": ADA})) for _ in range(2))


def test_the_least_recently_used_answer_goes_first(town):
    def ask(number):
        return daemon.post({"seed": ADA, "method": "losp", "sizes": [1000],
                            "params": {"random_seed": number}})
    with Daemon(town, "--cache-mb", 1) as daemon:
        size = len(ask(0).body)
        for number in range(1, 2**20 // size + 2):
            assert not is_hit(ask(number)) and is_hit(ask(0))
        assert not is_hit(ask(1))
