"""Which way, how much and when, in tables as they are exported. All values are made up."""
import json

import pytest

from harness import info, irls


def records(load, text, *flags):
    """As (source, target, time, weight), in order of time."""
    lines = "".join(irls("links", load.graph, *pair, "--json").stdout for pair in load.edges(text, *flags))
    found = [json.loads(line) for line in lines.splitlines()]
    return sorted(((r["source"], r["target"], r["time"], r.get("weight", 1)) for r in found), key=lambda r: r[2] or "")


def table(header, *rows):
    return f"{header},date\n" + "".join(f"{row},2024-03-0{day}\n" for day, row in enumerate(rows, 1))


def update(load, text, *flags, **options):
    (load.folder / "more").write_text(text)
    return irls("update", load.graph, load.folder / "more", "-o", load.graph, *flags, **options).stderr


@pytest.mark.parametrize("header, inward, outward", [
    ("Subscriber,Other Party,Direction", "me,x,I", "me,y,O"),
    ("Other Party,Subscriber,Call Type", "x,me,Missed call", "y,me,Outgoing call"),
    ("Target Number,Other Number,Type", "me,x,SMS-MT", "me,y,SMS-MO"),
    ("MSISDN,Other Party,record_type", "me,x,mtCall", "me,y,moCall"),
    ("A Party,B Party,Direction", "me,x,IN", "me,y,OUT"),
    ("owner,contact,is_from_me", "me,x,0", "me,y,1"),
    ("Teilnehmer,Gegenstelle,Richtung", "me,x,eingehend", "me,y,ausgehend"),
    ("Abonné,Correspondant,Sens", "me,x,Reçu", "me,y,Émis"),
    ("Account,Counterparty,Amount,Dr/Cr", "me,x,5.00,C", "me,y,7.00,D"),
    ("Account,Counterparty,Debit,Credit", "me,x,0.00,5.00", "me,y,7.00,0.00"),
    ("Account,Counterparty,Paid out,Paid in", "me,x,,£5.00", "me,y,£7.00,"),
    ("Account,Payee,Amount", "me,x,$5.00", "me,y,($7.00)"),
    ("Konto,Gegenkonto,Betrag", 'me,x,"5,00"', 'me,y,"7,00-"'),
    ("Account,Counterparty,Type,Amount", "me,x,Transfer,5.00", "me,y,Withdrawal,-7.00"),
    ("caller,callee,direction", "x,me,Incoming", "me,y,Outgoing"),
    ("from,to,type", "x,me,received", "me,y,sent"),
    ("Van,Naar", "x,me", "me,y"), ("An,Von", "me,x", "y,me"),
    ("Número llamado,Número llamante", "me,x", "y,me"), ("Beneficiario,Ordinante", "me,x", "y,me")])
def test_which_way(load, header, inward, outward):
    assert [r[:2] for r in records(load, table(header, inward, outward))] == [("x", "me"), ("me", "y")]


def test_the_flag_for_direction(load):
    text = table("from,to,way", "me,x,in", "y,z,out")
    assert records(load, text)[0][:2] == ("me", "x")
    assert records(load, text, "--direction", "way")[0][:2] == ("x", "me")
    assert "neither signed amounts nor words" in load.error(text, "--direction", "date")
    assert records(load, table("account,other,direction", "me,x,in"), "--direction", "none")[0][:2] == ("me", "x")


def test_a_credit_card_is_no_direction(load):
    assert [r[0] for r in records(load, table("customer,merchant,card_type", "a,x,credit", "b,y,debit"))] == ["a", "b"]


def test_a_row_weighs_its_debit_or_its_credit(load):
    text = table("Account,Counterparty,Debit,Credit", "me,x,,5.50", "me,y,7.25,")
    assert [r[3] for r in records(load, text, "--weight", "Debit")] == [5.5, 7.25]
    assert '--weight "Debit" would keep the amounts' in load.run(text)


@pytest.mark.parametrize("cell, weight", [
    ("$1,200", 1200), ("1.234,50 €", 1234.5), ("CHF 1'234.50", 1234.5), ("1\u202f234,50", 1234.5),
    ("₹12,34,567.50", 1234567.5), ("12.5 USD", 12.5), ("R$ 1.000,00", 1000), ("3:12", 192), ("26:00:01", 93601),
    ("0:00:01.5", 1.5), ("1h 2m 3s", 3723), ("45 sec", 45)])
def test_how_much(load, cell, weight):
    assert load.edges(f'from,to,x\na,b,"{cell}"\n', "--weight", "x") == {("a", "b"): weight}


def test_currencies_are_compared_across_updates(load):
    assert "warning" not in load.run(table("from,to,amount", "a,b,€5", "b,c,6 EUR"), "--weight", "amount")
    assert "currencies" not in update(load, table("from,to,amount,ccy", "a,c,5,eur"), "--weight", "amount")
    assert "(EUR and GBP)" in update(load, table("from,to,amount (GBP)", "a,d,5"), "--weight", "3")


@pytest.mark.parametrize("row", ["Total,,12,", ",Summe:,12,", ",,12,", "Total for March,,12,", "TOTAL,TOTAL,12,"])
def test_totals_are_no_records(load, row):
    text = table("from,to,amount", "Total,b,5", "b,c,7") + row + "\n"
    assert load.edges(text, "--weight", "amount") == {("Total", "b"): 5, ("b", "c"): 7}


def test_kinds_that_differ_in_case(load):
    load.run(table("from,to,type", "a,b,Überweisung", "b,c,ÜBERWEISUNG"))
    update(load, table("from,to,type", "a,c,überweisung"))
    assert len(info(load.graph)["kinds"]) == 1


@pytest.mark.parametrize("header, cells", [
    ("time,tz", "2024-03-15 15:05,Europe/Berlin"), ("time,utc_offset", "2024-03-15 09:05,-300"),
    ("time,Time Zone", "2024-03-15 19:35,UTC+05:30"), ("time,zone", "2024-03-15 10:05,EDT"),
    ("time,GMT offset", "2024-03-15 15:05,+0100"), ("Time (UTC+2)", "2024-03-15 16:05"),
    ("date,time,x", "20240315,2:05,p.m."), ("date,time", "240315,1405"), ("timestamp", "202403151405"),
    ("date,time", "2024-03-15 00:00:00,14:05:00"), ("date,ring time,start time", "2024-03-15,00:00:09,14:05:00"),
    ("Geburtsdatum,Exportdatum,Beginn", "1980-01-01,2024-05-01,2024-03-15 14:05"),
    ("account_created,call_date", "2020-01-01,2024-03-15 14:05"),
    ("fecha", "15 de marzo de 2024 2:05 p.\u00a0m."), ("date", "vendredi 15 mars 2024 à 14h05"),
    ("Datum", "15. MÄRZ 2024 um 14:05 Uhr"), ("datum", "15-mrt-2024 14.05"), ("date", "March 15th 2024 2:05pm"),
    ("timestamp", "638461083000000000"), ("timestamp", "133549851000000000"), ("timestamp", "13354985100000000")])
def test_when(load, header, cells):
    assert records(load, f"caller,callee,{header}\na,b,{cells}\n")[0][2] == "2024-03-15T14:05:00Z"


def test_times_may_begin_after_many_placeholders(load):
    load.run("caller,callee,time\n" + "a,b,NULL\n" * 250 + "a,c,20240315\n")
    assert info(load.graph)["span"]["first"] == "2024-03-15T00:00:00Z"


def test_steps_and_dates_are_never_mixed(load):
    assert "as steps" in load.run("source,target,time\na,b,0\nb,c,2019\n")
    assert "cannot hold both" in update(load, table("source,target", "a,c"), status=1)
    assert "warning" not in update(load, "source,target,time\na,c,7\n")
    load.run(table("source,target", "a,c"))
    assert "cannot hold both" in update(load, "source,target,time\na,c,7\n", status=1)


def test_an_update_states_the_order_that_the_import_found(load):
    load.run("source,target,time\na,b,25/03/2024\n")
    report = update(load, "source,target,time\na,c,02/04/2024\n")
    assert "the day first" in report and "UTC" in report
    assert info(load.graph)["span"]["last"] == "2024-04-02T00:00:00Z"
    assert "can only be mdy" in update(load, "source,target,time\na,c,04/25/2024\n")
