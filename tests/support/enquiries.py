"""The catalogue's positioning example, whose printed answer is ROTEX GS 38, for tests of the server."""

from concurrent.futures import ThreadPoolExecutor

POSITIONING = {
    "drive": "positioning",
    "rated_torque_nm": 43,
    "peak_torque_nm": 144,
    "drive_inertia_kgm2": 0.0108,
    "load_inertia_kgm2": 0.0038,
    "moved_mass_kg": 1030,
    "screw_lead_mm": 10,
    "drive_shaft_mm": 32,
    "load_shaft_mm": 30,
    "keyway": False,
    "temperature_c": 40,
    "starts_per_minute": 60,
}
ENQUIRY = (
    "Servo on a ball screw: rated 43 Nm, peak 144 Nm, motor inertia 0.0108 kgm2, motor shaft 32 mm. "
    "Screw inertia 0.0038 kgm2, lead 10 mm, screw shaft 30 mm, slide 1030 kg. 40 °C, 60 starts per minute, "
    "no keyways."
)
CONTACT = {"name": "Test Customer", "email": "customer@example.com"}
ADMIN_TOKEN = "admin-token-for-tests"
ADMIN = {"Authorization": f"Bearer {ADMIN_TOKEN}"}


def assert_concurrent_messages_keep_one_order(servers, conversation, count=32):
    """Send messages at once, spread over the servers, and hold each answer against the stored order."""
    first = len(servers[0].http.get(conversation).json()["messages"])
    texts = [f"The speed is {1000 + number} rpm." for number in range(count)]
    with ThreadPoolExecutor(count) as pool:
        turns = list(pool.map(lambda n: servers[n % len(servers)].say(conversation, texts[n]), range(count)))

    stored, *others = [server.http.get(conversation).json() for server in servers]
    messages = stored["messages"][first:]
    assert all(other == stored for other in others)
    assert [message["role"] for message in messages] == ["user", "assistant"] * count
    pairs = {
        asked["text"]: answer["text"] for asked, answer in zip(messages[::2], messages[1::2], strict=True)
    }
    assert pairs == {text: turn["reply"] for text, turn in zip(texts, turns, strict=True)}
    assert stored["application"]["speed_rpm"] == 1000 + texts.index(messages[-2]["text"])
