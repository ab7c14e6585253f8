#define BOOST_TEST_MODULE bicert
#include <boost/test/unit_test.hpp>
