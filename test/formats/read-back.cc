// Reads a HepMC3 or Les Houches file with the HepMC3 library, and prints what it finds as lines of JSON.
#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/LHEF.h>
#include <HepMC3/ReaderAscii.h>

#include <cstdio>
#include <string>

static void readHepMC(const char* path) {
  HepMC3::ReaderAscii reader(path);
  for (bool isFirst = true;; isFirst = false) {
    HepMC3::GenEvent event(HepMC3::Units::MEV, HepMC3::Units::CM);
    reader.read_event(event);
    if (reader.failed()) return;
    if (isFirst) std::puts(reader.run_info()->attribute_as_string("raubold").c_str());
    event.set_units(HepMC3::Units::GEV, HepMC3::Units::MM);
    std::printf("{\"number\":%d,\"weight\":%.17g,\"particles\":[", event.event_number(), event.weights().at(0));
    for (const auto& particle : event.particles()) {
      const auto p = particle->momentum();
      const auto origin = particle->production_vertex();
      const int mother = origin && !origin->particles_in().empty() ? origin->particles_in()[0]->id() : 0;
      const auto end = particle->end_vertex() ? particle->end_vertex()->position() : HepMC3::FourVector(0, 0, 0, 0);
      std::printf("%s{\"code\":%d,\"status\":%d,\"mother\":%d,\"mass\":%.17g,", particle->id() > 1 ? "," : "",
                  particle->pid(), particle->status(), mother, particle->generated_mass());
      std::printf("\"momentum\":[%.17g,%.17g,%.17g,%.17g],", p.e(), p.px(), p.py(), p.pz());
      std::printf("\"end\":[%.17g,%.17g,%.17g,%.17g]}", end.x(), end.y(), end.z(), end.t());
    }
    std::puts("]}");
  }
}

static void readLesHouches(const char* path) {
  LHEF::Reader reader{std::string(path)};
  for (const auto* header : LHEF::XMLTag::findXMLTags(reader.headerBlock))
    for (const auto* tag : header->tags)
      if (tag->name == "raubold") std::puts(tag->contents.c_str());
  while (reader.readEvent()) {
    const auto& event = reader.hepeup;
    std::printf("{\"strategy\":%d,\"weight\":%.17g,\"particles\":[", reader.heprup.IDWTUP, event.XWGTUP);
    for (int k = 0; k < event.NUP; k++) {
      const auto& p = event.PUP[k];
      std::printf("%s{\"code\":%ld,\"status\":%d,\"mother\":%d,\"mass\":%.17g,", k ? "," : "", event.IDUP[k],
                  event.ISTUP[k], event.MOTHUP[k].first, p[4]);
      std::printf("\"momentum\":[%.17g,%.17g,%.17g,%.17g],\"flight\":%.17g}", p[3], p[0], p[1], p[2], event.VTIMUP[k]);
    }
    std::puts("]}");
  }
}

int main(int, char** arguments) {
  if (std::string(arguments[1]) == "lhe") readLesHouches(arguments[2]);
  else readHepMC(arguments[2]);
}
