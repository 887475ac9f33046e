#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/curve_ranking.hpp"
#include "curveproj/fit/prepared.hpp"

namespace curveproj {
namespace detail::fitting {

struct PreparedAccess {
  static Object const& of(PreparedObject const& object) { return *object.prepared_; }
  static Image const& of(PreparedImage const& image) { return *image.prepared_; }
  static SurveyedPhotograph const& of(PreparedPhotograph const& photograph) { return *photograph.prepared_; }

  static Catalogue of(std::vector<PreparedObject> const& objects) {
    Catalogue result;
    for (PreparedObject const& object : objects) {
      result.wireframes.push_back(&object.wireframe());
      result.prepared.push_back(&of(object));
    }
    return result;
  }
};

}  // namespace detail::fitting

CURVEPROJ_FIT_API PreparedObject::PreparedObject(Wireframe object, Limits const& limits)
    : wireframe_(std::make_shared<Wireframe>(std::move(object))),
      prepared_(std::make_shared<detail::fitting::Object>(*wireframe_, limits)) {
  detail::fitting::check_object(*wireframe_, "object", limits);
}

CURVEPROJ_FIT_API PreparedImage::PreparedImage(std::vector<Polyline<2>> curves, Limits const& limits)
    : curves_(std::make_shared<std::vector<Polyline<2>>>(std::move(curves))),
      prepared_(std::make_shared<detail::fitting::Image>(*curves_, limits)) {
  detail::fitting::check_curves(*curves_, "image", limits);
}

CURVEPROJ_FIT_API PreparedPhotograph::PreparedPhotograph(GreyView const& photograph, Limits const& limits)
    : prepared_(std::make_shared<detail::fitting::SurveyedPhotograph>(photograph, limits)) {}

CURVEPROJ_FIT_API PreparedPhotograph::PreparedPhotograph(ColourView const& photograph, Limits const& limits,
                                                         std::optional<GreyView> const& brightness)
    : prepared_(std::make_shared<detail::fitting::SurveyedPhotograph>(photograph, limits, brightness)) {
  if (brightness && (brightness->width != photograph.width || brightness->height != photograph.height))
    throw InputError("the brightness and the colours of the photograph differ in size");
}

CURVEPROJ_FIT_API CameraFit fit_prepared(PreparedObject const& object, PreparedImage const& image,
                                         FitOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  Object const& space = PreparedAccess::of(object);
  Image const& plane = PreparedAccess::of(image);
  if (options.partial || !space.is_one_curve() || plane.given.size() != 1)
    return fit_partial(space, plane, options);
  return fit_whole_curve(
      space.whole(), [&](Lens const& lens) { return plane.whole(lens); }, options);
}

CURVEPROJ_FIT_API PhotographFit fit_prepared(PreparedObject const& object,
                                             PreparedPhotograph const& photograph, FitOptions const& options,
                                             Feature feature) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  return fit_in_photograph(PreparedAccess::of(object), PreparedAccess::of(photograph), options, feature);
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_prepared(std::vector<PreparedObject> const& objects,
                                                           PreparedImage const& image,
                                                           MatchOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  Catalogue const catalogue = PreparedAccess::of(objects);
  if (options.partial || image.curves().size() != 1 ||
      !std::ranges::all_of(catalogue.prepared, &Object::is_one_curve))
    return rank_in_image(catalogue, PreparedAccess::of(image), options);
  std::vector<Polyline<3> const*> curves;
  curves.reserve(objects.size());
  for (Wireframe const* const object : catalogue.wireframes) curves.push_back(&object->curves.front());
  return CurveRanking(curves, PreparedAccess::of(image), options).run();
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_prepared(std::vector<PreparedObject> const& objects,
                                                           PreparedPhotograph const& photograph,
                                                           MatchOptions const& options, Feature feature) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  return rank_in_photograph(PreparedAccess::of(objects), PreparedAccess::of(photograph), options, feature);
}

}  // namespace curveproj
