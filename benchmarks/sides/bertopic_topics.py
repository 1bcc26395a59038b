"""FILE ENCODER COUNT: BERTopic's topics of a CSV file's texts, as JSON."""
import csv
import json
import sys
import time

from bertopic import BERTopic
from sentence_transformers import SentenceTransformer
from sklearn.feature_extraction.text import CountVectorizer

file, encoder, count = sys.argv[1:]
with open(file, newline="", encoding="utf-8-sig") as rows:
    texts = [row["text"] for row in csv.DictReader(rows)]
encoder = SentenceTransformer(encoder, device="cpu")
embeddings = encoder.encode(texts)
# Its count includes the outliers. Without stop words removed, its words would be "the" and "to".
model = BERTopic(
    embedding_model=encoder,
    nr_topics=int(count) + 1,
    vectorizer_model=CountVectorizer(stop_words="english"),
)
found, _ = model.fit_transform(texts, embeddings)
topics = [[word for word, _ in words] for topic, words in model.get_topics().items() if topic >= 0]

start = time.perf_counter()
placed = found
if -1 in found:
    placed = model.reduce_outliers(texts, found, strategy="embeddings", embeddings=embeddings)
result = {
    "topics": [{"words": words} for words in topics],
    "assignments": [int(topic) for topic in found],
    "placed": [int(topic) for topic in placed],
    "placingSeconds": time.perf_counter() - start,
}
print(json.dumps(result))
